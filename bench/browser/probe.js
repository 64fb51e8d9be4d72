// Runs in the page, before the app. Timing from in here keeps the round trips to the driver out of the figures,
// and plain selectors keep the driver's own scripts off the main thread.
(() => {
  const QUIET_MS = 300;
  const longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: "longtask" });

  /** A message posted from a frame's callback arrives when that frame has been drawn. */
  const drawn = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now());
        port2.postMessage(null);
      }),
    );

  function onChange(listener) {
    const observer = new MutationObserver(listener);
    observer.observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    return observer;
  }

  const when = (holds) =>
    new Promise((resolve) => {
      const observer = onChange(look);
      function look() {
        if (!holds()) return;
        observer.disconnect();
        resolve(performance.now());
      }
      look();
    });

  const next = (type) =>
    new Promise((resolve) =>
      addEventListener(type, (event) => resolve(event.timeStamp), { capture: true, once: true }),
    );

  /** When the last change was drawn, once the page has stopped changing. */
  const settled = () =>
    new Promise((resolve) => {
      let timer;
      const observer = onChange(() => {
        const lastDrawn = drawn();
        clearTimeout(timer);
        timer = setTimeout(() => {
          observer.disconnect();
          resolve(lastDrawn);
        }, QUIET_MS);
      });
    });

  const has = (selector) => document.querySelector(selector) !== null;
  const shows = (selector, text) => document.querySelector(selector)?.textContent.includes(text) ?? false;
  const firstRowsDrawn = () => when(() => has(".log-row[role=option]")).then(drawn);

  /** The app can start once the page has been parsed and its script has arrived. */
  function appStartMs() {
    const [script] = performance.getEntriesByName(document.querySelector("script[type=module]").src);
    return Math.max(performance.getEntriesByType("navigation")[0].domInteractive, script.responseEnd);
  }

  globalThis.probe = {
    /** For a page that the launcher has opened. */
    launched:
      location.hash &&
      firstRowsDrawn().then((at) => ({ launcherMs: at, launcherFromStartMs: at - appStartMs() })),

    /** `items` is the count that the Table tab shows once the feed rules have seen them all. */
    expectDrop(items, cancelsChecks) {
      const droppedAt = next("drop");
      const sinceDrop = async (moment) => (await moment) - (await droppedAt);
      const isIndexed = () =>
        ["Well-formed", "Not well-formed"].some((text) => shows(".status strong", text));
      const isAtRest = () => isIndexed() && !has(".status-progress");
      const isChecked = () => isAtRest() && shows(".tab[data-name=Table]", items);
      this.firstRowsMs = sinceDrop(firstRowsDrawn());
      this.firstPassMs = sinceDrop(when(isIndexed));
      async function cancelChecks() {
        await when(() => isChecked() || (isIndexed() && !isAtRest()));
        document.querySelector(".status-progress button")?.click();
        await when(isAtRest);
        return Number.NaN;
      }
      this.checkedMs = cancelsChecks ? cancelChecks() : sinceDrop(when(isChecked));
    },

    /** Times some work, from the next input of a type until an element shows a text. */
    expectText(type, selector, text) {
      this.textMs = next(type).then(
        async (startedAt) => (await when(() => shows(selector, text))) - startedAt,
      );
    },

    /** Times the next input of a type, until every panel has followed it. */
    expectInput(type) {
      this.inputMs = next(type).then(async (startedAt) => (await settled()) - startedAt);
    },

    /** Times the Table tab, from the click that opens it. */
    expectTable() {
      const clickedAt = next("pointerdown");
      const sinceClick = async (moment) => (await moment) - (await clickedAt);
      const hasEnded = () => has(".table-total[aria-busy=false]") && !has(".table-tools progress");
      this.firstRecordsMs = sinceClick(when(() => has("[role=gridcell]")).then(drawn));
      this.tableMs = sinceClick(when(hasEnded));
    },

    /** The durations of the tasks over 50 ms since the last call. */
    takeLongTasks: () => longTasks.splice(0).map((task) => task.duration),
  };
})();
