// Logistic regression with a ridge penalty, over 50,000 made-up rows of 20 features.
const FEATURES = 20;
const RIDGE = 1e-3;

const rows = Array.from({ length: 50_000 }, (_, i) => {
  const features = Array.from({ length: FEATURES }, (_, j) => Math.sin((i + 1) * (j + 1.5)));
  return { features, label: features[0] - features[1] + Math.cos(7 * i) > 0 ? 1 : 0 };
});

function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

const sigmoid = (z: number): number => 1 / (1 + Math.exp(-z));

/** @start Array(FEATURES).fill(0.1) */
export function loss(weights: number[]): number {
  let total = 0;
  for (const { features, label } of rows) {
    const p = sigmoid(dot(weights, features));
    total -= label === 1 ? Math.log(p) : Math.log(1 - p);
  }
  return total / rows.length + RIDGE * dot(weights, weights);
}

export function lossGradient(weights: number[]): number[] {
  const gradient = weights.map((weight) => 2 * RIDGE * weight);
  for (const { features, label } of rows) {
    const error = (sigmoid(dot(weights, features)) - label) / rows.length;
    for (let j = 0; j < FEATURES; j++) gradient[j] += error * features[j];
  }
  return gradient;
}
