// AssemblyScript. The scalar fallback, in core/matching/overlap-scorer.ts, does the same arithmetic in the same order.

const PLANE_COUNT = 5;

let weights = 0;
let features = 0;
let planeBytes = 0;
let scores = 0;

export function initialize(weightsAddress: i32, featuresAddress: i32, planeLength: i32, scoresAddress: i32): void {
  weights = weightsAddress;
  features = featuresAddress;
  planeBytes = 4 * planeLength;
  scores = scoresAddress;
}

/**
 * Each lane has one of four consecutive offsets. Lanes outside the target read its zero padding. Returns false only if
 * no score exceeds `floor`.
 */
export function scoreOffsets(
  profileWidth: i32,
  start: i32,
  width: i32,
  minOffset: i32,
  maxOffset: i32,
  floor: f32,
): bool {
  let maxScores = f32x4.splat(floor);
  const stride = planeBytes;
  for (let offset = minOffset; offset <= maxOffset; offset += 4) {
    const first = max(0, -offset - 3);
    const end = weights + 4 * PLANE_COUNT * min(profileWidth, width - offset);
    let feature = features + 4 * (start + first + offset);
    let total = f32x4.splat(0);
    for (let weight = weights + 4 * PLANE_COUNT * first; weight < end; weight += 4 * PLANE_COUNT, feature += 4) {
      const a = f32x4.mul(v128.load32_splat(weight), v128.load(feature));
      const c = f32x4.mul(v128.load32_splat(weight, 4), v128.load(feature + stride));
      const g = f32x4.mul(v128.load32_splat(weight, 8), v128.load(feature + 2 * stride));
      const t = f32x4.mul(v128.load32_splat(weight, 12), v128.load(feature + 3 * stride));
      const constant = f32x4.mul(v128.load32_splat(weight, 16), v128.load(feature + 4 * stride));
      total = f32x4.add(total, f32x4.add(f32x4.add(f32x4.add(a, c), f32x4.add(g, t)), constant));
    }
    v128.store(scores + 4 * (offset - minOffset), total);
    maxScores = f32x4.pmax(maxScores, total);
  }
  return v128.any_true(f32x4.gt(maxScores, f32x4.splat(floor)));
}
