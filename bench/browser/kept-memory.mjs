const KINDS_WITH_A_HEAP = ["page", "iframe", "worker"];

/** Playwright has no DevTools session for a worker, so commands go through the browser's own. */
async function commandsTo(devtools, targetId) {
  const { sessionId } = await devtools.send("Target.attachToTarget", { targetId });
  let lastId = 0;
  return (method, params) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      devtools.on("Target.receivedMessageFromTarget", (received) => {
        const answer = JSON.parse(received.message);
        if (received.sessionId !== sessionId || answer.id !== id) return;
        if (answer.error) reject(new Error(`${method}: ${answer.error.message}`));
        else resolve(answer.result);
      });
      const message = JSON.stringify({ id, method, params });
      devtools.send("Target.sendMessageToTarget", { sessionId, message }).catch(reject);
    });
}

/** The engine's own figures leave these out. */
async function webAssemblyBytes(send) {
  const prototype = await send("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
  const { objects } = await send("Runtime.queryObjects", { prototypeObjectId: prototype.result.objectId });
  const { result } = await send("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration:
      "function () { return this.reduce((sum, { buffer }) => sum + buffer.byteLength, 0); }",
  });
  return result.value;
}

/**
 * What the page and all its workers hold after a full collection: JavaScript's objects, the browser's own (such as
 * elements), and the storage behind typed arrays and WebAssembly memories.
 */
export async function keptMegabytes(browser) {
  const devtools = await browser.newBrowserCDPSession();
  const { targetInfos } = await devtools.send("Target.getTargets");
  let bytes = 0;
  for (const { type, targetId } of targetInfos) {
    if (!KINDS_WITH_A_HEAP.includes(type)) continue;
    const send = await commandsTo(devtools, targetId);
    await send("HeapProfiler.collectGarbage");
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await send("Runtime.getHeapUsage");
    bytes += usedSize + embedderHeapUsedSize + backingStorageSize + (await webAssemblyBytes(send));
  }
  await devtools.detach();
  return bytes / 1e6;
}
