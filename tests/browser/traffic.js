// Added to every page under test: listens in on Streamlit's websocket, to tell when a run is over.
// FIELDS holds the numbers of the protobuf fields that matter.
(() => {
  const traffic = (window.mooseTraffic = { asked: 0, state: "asked", lastAt: 0, socket: null });

  function* fields(bytes) {
    let at = 0;
    const varint = () => {
      let value = 0;
      for (let scale = 1; ; scale *= 128) {
        value += (bytes[at] & 127) * scale;
        if (bytes[at++] < 128) return value;
      }
    };
    while (at < bytes.length) {
      const [tag, value] = [varint(), varint()];
      if (tag % 8 === 2) at += value;
      yield [tag >> 3, value];
    }
  }

  function hear({ data }) {
    traffic.lastAt = performance.now();
    for (const [field, value] of fields(new Uint8Array(data))) {
      if (field === FIELDS.started) traffic.state = "running";
      if (field === FIELDS.finished && value !== FIELDS.cut_short && traffic.state === "running") {
        traffic.state = "idle";
      }
    }
  }

  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (bytes) {
    if (traffic.socket !== this) (traffic.socket = this).addEventListener("message", hear);
    traffic.lastAt = performance.now();
    if (fields(bytes).next().value[0] === FIELDS.rerun) {
      Object.assign(traffic, { state: "asked", asked: traffic.asked + 1 });
    }
    return send.call(this, bytes);
  };

  // A click reaches the websocket by way of a render and a timer.
  traffic.afterPendingWork = async () => {
    for (const wait of [requestAnimationFrame, setTimeout, setTimeout]) await new Promise((done) => wait(done));
    return performance.now();
  };

  traffic.isStill = (since) =>
    traffic.state === "idle" &&
    traffic.socket.readyState === WebSocket.OPEN &&
    performance.now() - Math.max(since, traffic.lastAt) > 100 &&
    document.querySelector("[data-test-script-state=notRunning]") &&
    !document.querySelector(".moose-waiting, [data-testid=stSkeleton]") &&
    !document.querySelector("[class*=st-key-slot-]:not(:has(.moose-result))") &&
    // The benchmarks' empty app has no scripts of ours.
    (!document.querySelector(".st-key-scripts") || document.querySelector(".moose-stale-notice[data-current]"));
})();
