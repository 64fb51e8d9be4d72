import { rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { archived } from "../worker/input/testing/archives.ts";
import { SHOP, writeTestFile } from "./testing/files.ts";
import { expect, test } from "./testing/inspector.ts";

test("of two documents the user chooses one, and packing is no problem", async ({ inspector, page }) => {
  await inspector.choose({
    "guide.xml": '<!DOCTYPE tv SYSTEM "tv.dtd"><tv/>',
    "tv.dtd": "<!ELEMENT tv EMPTY>",
    "shop.xml.gz": gzipSync(SHOP),
  });
  const dialog = page.getByRole("dialog", { name: "Which document?" });
  await expect(dialog.getByRole("listitem")).toHaveText([/guide/, /shop/]);
  await dialog.getByRole("button", { name: "shop" }).click();
  await inspector.expectParsed("gzip");
  await page.getByRole("tab", { name: "Problems" }).click();
  await expect(inspector.problems).toContainText("No problems found");
});

test("a dropped file is offered again, and read afresh, until it is forgotten", async ({
  inspector,
  page,
}) => {
  const recent = page.getByRole("list", { name: "Recent files" });
  const paths = {
    kept: writeTestFile("recent/kept.xml", "<old/>"),
    lost: writeTestFile("recent/lost.xml", "<a/>"),
  };
  await expect(page.getByText(/Search it.*table.*check/)).toBeVisible();
  for (const name of ["kept", "lost", "kept"]) {
    await inspector.drop(paths[name]);
    await inspector.expectParsed(name);
  }
  await inspector.button("Close the document").click();
  await expect(recent.getByRole("listitem")).toHaveText([/kept/, /lost/]);

  writeFileSync(paths.kept, "<new/>");
  rmSync(paths.lost);
  await recent.getByRole("button", { name: /^lost/ }).click();
  await expect(page.getByRole("alert")).toContainText("moved or deleted");
  await inspector.button("Forget lost.xml").click();
  await recent.getByRole("button", { name: /^kept/ }).click();
  await expect(inspector.tree).toContainText("new");

  // From here on the browser would ask for permission, in a prompt that a test cannot answer.
  await page.reload();
  await expect(recent.getByRole("listitem")).toHaveText([/kept/]);
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("option", { name: "Forget the recent files" }).click();
  await expect(recent).toBeHidden();
});

test("a recent file stored in version 1 opens after a reload, at its member", async ({ inspector, page }) => {
  const archive = archived("tar -cf", { "other.xml": "<other/>", "data/shop.xml": SHOP });
  // A handle of the private file system is stored like any other, and needs no prompt.
  await page.evaluate(
    async (bytes) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle("old.tar", {
        create: true,
      });
      await new Blob([Uint8Array.from(bytes)]).stream().pipeTo(await handle.createWritable());
      const request = indexedDB.open("saxscope");
      request.onupgradeneeded = () => request.result.createObjectStore("recent files");
      await new Promise((resolve) => request.addEventListener("success", resolve));
      const transaction = request.result.transaction("recent files", "readwrite");
      const stored = { version: 1, handle, member: "data/shop.xml", byteLength: 10_240, openedAtMs: 1000 };
      transaction.objectStore("recent files").put(stored, "1000 old.tar");
      transaction.objectStore("recent files").put({ version: 2, where: "elsewhere" }, "2000 newer.xml");
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    },
    [...archive],
  );
  await page.reload();
  const recent = page.getByRole("list", { name: "Recent files" });
  await expect(recent.getByRole("listitem")).toHaveText([/old.tar › data\/shop.xml.*10.2 kB/]);
  await recent.getByRole("button", { name: /^old/ }).click();
  await inspector.expectParsed("old.tar › shop.xml");
  await expect(inspector.status).toContainText("7 elements");
});

test("Open uses the picker that gives handles, or the file input where that is forbidden", async ({
  inspector,
  page,
}) => {
  await page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("picked.xml", {
      create: true,
    });
    await new Blob(["<picked/>"]).stream().pipeTo(await handle.createWritable());
    const answers = [() => [handle], () => Promise.reject(new DOMException("", "SecurityError"))];
    Object.assign(window, { showOpenFilePicker: async () => answers.shift()() });
  });
  await inspector.button("Open").click();
  await inspector.expectParsed("picked.xml");
  await Promise.all([page.waitForEvent("filechooser"), inspector.button("Open").click()]);
  await inspector.button("More to open").click();
  await expect(page.getByRole("group", { name: "Recent files" })).toContainText("picked.xml");
});

test("Cancel just after an option has changed leaves rows that respond", async ({ inspector, page }) => {
  await inspector.dropHugeFeed(4000);
  await expect(inspector.status).toContainText("Reading");
  await inspector.button("Options").click();
  // Both in one task, so that the worker hears of the cancel before the new parse has rows.
  await page.getByRole("checkbox", { name: "namespaces", exact: true }).evaluate((option: HTMLElement) => {
    option.click();
    document.querySelector<HTMLElement>(".status-progress button").click();
  });
  await inspector.button("Close").click();
  await expect(inspector.status).toContainText("Cancelled");
  await inspector.goTo("4");
  await expect(inspector.locator).toContainText("/feed/item[1]");
});
