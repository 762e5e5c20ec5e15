// Plays a BVH file with three.js, and prints where its joints are in each frame, as CSV.
import { readFileSync } from "node:fs";
import { AnimationMixer, LoopOnce, Vector3 } from "three";
import { BVHLoader } from "three/addons/loaders/BVHLoader.js";

const { skeleton, clip } = new BVHLoader().parse(readFileSync(process.argv[2], "utf8"));
const mixer = new AnimationMixer(skeleton.bones[0]);
const action = mixer.clipAction(clip).setLoop(LoopOnce, 1);
action.clampWhenFinished = true;
action.play();

const names = skeleton.bones.map((bone) => (bone.name === "ENDSITE" ? `${bone.parent.name}_end` : bone.name));
console.log(["time_s", ...names.flatMap((name) => [`${name}_x`, `${name}_y`, `${name}_z`])].join());
for (const timeS of clip.tracks[0].times) {
  mixer.setTime(timeS);
  console.log([timeS, ...skeleton.bones.flatMap((bone) => bone.getWorldPosition(new Vector3()).toArray())].join());
}
