// Plays the cycle in the 3D view. The server sends where the moving parts stand at even times.

const player = { frame: 0, reset: () => {} };

function stopCycle() {
  cancelAnimationFrame(player.frame);
  player.reset();
  player.reset = () => {};
}

function playCycle(sceneId, seconds, offsets) {
  stopCycle();
  const scene = getElement(sceneId).scene;
  const moving = scene?.getObjectByName("moving_parts");
  if (!moving) {
    player.frame = requestAnimationFrame(() => playCycle(sceneId, seconds, offsets)); // the model is still loading
    return;
  }
  // Bellows and screw supports give way to the carriage, which a rigid model cannot show.
  const followers = scene.getObjectByName("follower_parts") ?? {};
  const home = moving.position.x;
  const start = performance.now();
  followers.visible = false;
  player.reset = () => {
    moving.position.x = home;
    followers.visible = true;
  };
  const step = () => {
    const at = (((performance.now() - start) / 1000 / seconds) % 1) * (offsets.length - 1);
    const [before, after] = [offsets[Math.floor(at)], offsets[Math.ceil(at)]];
    moving.position.x = home + (before + (after - before) * (at % 1)) / 1000; // glTF is in metres
    player.frame = requestAnimationFrame(step);
  };
  step();
}
