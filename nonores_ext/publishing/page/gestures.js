// Mouse, pen and fingers, as strokes that paint and moves of the view.
const STROKE_STEP = 3; // pixels between looks along a drag, so that a quick one skips no face
const LONG_PRESS = 500; // milliseconds, as phones have it

function watchGestures(svg, player) {
  const pointers = new Map();
  let gesture = null; // "paint" or "move"; a pinch stays a move until every finger is up
  let pressedAt = 0;

  const spread = () => {
    const [a, b = a] = pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
  };

  svg.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    svg.setPointerCapture(event.pointerId);
    if (pointers.size > 1) {
      player.cancelStroke();
      gesture = "move";
      return;
    }
    const found = player.board.find(event.clientX, event.clientY);
    if (event.pointerType === "touch") {
      if (found.face === undefined) found.clue ??= player.board.clueNear(event.clientX, event.clientY);
      else player.listClues(found.face);
    }
    pressedAt = event.timeStamp;
    const paints = found.face !== undefined && event.button !== 1;
    gesture = paints ? "paint" : "move";
    if (paints) player.beginStroke(found.face, event.button === 2);
    player.point(found);
  });

  svg.addEventListener("pointermove", (event) => {
    const [last, here] = [pointers.get(event.pointerId), { x: event.clientX, y: event.clientY }];
    if (!last) return player.point(player.board.find(here.x, here.y));
    const before = spread();
    pointers.set(event.pointerId, here);
    if (gesture === "move") {
      const now = spread();
      return player.board.move(now.x - before.x, now.y - before.y, now.span / before.span || 1, now);
    }
    const steps = Math.ceil(Math.hypot(here.x - last.x, here.y - last.y) / STROKE_STEP);
    const along = (i) => player.board.find(last.x + ((here.x - last.x) * i) / steps, last.y + ((here.y - last.y) * i) / steps);
    player.extendStroke(Array.from({ length: steps }, (_, i) => along(i + 1).face));
  });

  for (const type of ["pointerup", "pointercancel"]) {
    svg.addEventListener(type, (event) => {
      if (!pointers.delete(event.pointerId) || gesture !== "paint") return;
      // A finger cannot point without pressing, so holding it on one cell only looks.
      const looks = event.pointerType === "touch" && event.timeStamp - pressedAt > LONG_PRESS && player.game.pending.length < 2;
      if (type === "pointerup" && !looks) player.endStroke();
      else player.cancelStroke();
    });
  }
  svg.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && player.point({}));
  svg.addEventListener("contextmenu", (event) => event.preventDefault());
  svg.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      player.board.move(0, 0, Math.exp(-pixels / 400), { x: event.clientX, y: event.clientY });
    },
    { passive: false },
  );
}
