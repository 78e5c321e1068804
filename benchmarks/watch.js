// Times a page from inside the browser, by what it paints.
() => {
  const chart = () => document.querySelector(".js-plotly-plot");
  const drawn = () => chart()?.querySelector(".cartesianlayer .trace") && JSON.stringify(chart().data);
  const sentence = () => document.querySelector(".moose-answer")?.textContent;
  const painted = () => new Promise(requestAnimationFrame);
  const isIdle = () =>
    mooseTraffic.state === "idle" &&
    document.querySelector("[data-test-script-state=notRunning]") &&
    !document.querySelector(".moose-stale-notice:not([data-current])");

  window.mooseWatch = {
    // `finished` gives the milliseconds from the next key press until the run has ended and its
    // page is painted, with new data in the chart if the move changes that.
    nextPress(movesChart) {
      const shown = () => drawn() && (movesChart ? drawn() : isIdle() && `run ${mooseTraffic.asked}`);
      const before = shown();
      this.finished = new Promise((done, fail) => {
        const watch = async ({ timeStamp }) => {
          setTimeout(() => fail(new Error("The page did not change in 30 s")), 30000);
          while (!(shown() && shown() !== before)) await painted();
          await painted();
          while (!isIdle()) await painted();
          done(performance.now() - timeStamp);
        };
        addEventListener("keydown", watch, { once: true, capture: true });
      });
    },

    // `updates` counts the paintings in which both the chart and the sentence are new.
    async countUpdates() {
      this.updates = 0;
      for (let before = [drawn(), sentence()]; ; await painted()) {
        const now = [drawn(), sentence()];
        if (now.every((each, index) => each && each !== before[index])) {
          this.updates++;
          before = now;
        }
      }
    },
  };
}
