import { createRequire } from 'node:module';

// ONNX Runtime ships the protobuf classes of the format, but does not export them.
const { onnx } = createRequire(import.meta.url)(
  '../node_modules/onnxruntime-web/lib/onnxjs/ort-schema/protobuf/onnx.js',
);
const { FLOAT } = onnx.TensorProto.DataType;
const { INT } = onnx.AttributeProto.AttributeType;

const constant = (name, dims, floatData) => ({ name, dims, dataType: FLOAT, floatData });

const port = (name, dims) => ({
  name,
  type: { tensorType: { elemType: FLOAT, shape: { dim: dims.map((dimValue) => ({ dimValue })) } } },
});

const node = (output, opType, input, integers = {}) => ({
  output: [output],
  opType,
  input,
  attribute: Object.entries(integers).map(([name, i]) => ({ name, type: INT, i })),
});

/**
 * An ONNX model that gives the box around the red pixels of a square NCHW picture. Each edge is the
 * largest value that a ramp, rising towards that edge, has under them.
 */
export function redDetector(size: number): Uint8Array {
  const rising = Array.from({ length: size }, (_, index) => index + 1);
  const falling = [...rising].reverse();
  const ramps = [
    constant('left', [1, size], falling),
    constant('top', [size, 1], falling),
    constant('right', [1, size], rising),
    constant('bottom', [size, 1], rising),
  ];
  const graph = {
    name: 'red detector',
    input: [port('images', [1, 3, size, size])],
    output: [port('boxes', [1, 4])],
    initializer: [
      ...ramps,
      constant('weights', [1, 3, 1, 1], [1, -0.5, -0.5]),
      constant('threshold', [1], [0.5]),
      constant('signs', [4], [-1, -1, 1, 1]),
      constant('origins', [4], [size, size, 0, 0]),
    ],
    node: [
      node('redness', 'Conv', ['images', 'weights']),
      node('isRed', 'Greater', ['redness', 'threshold']),
      node('mask', 'Cast', ['isRed'], { to: FLOAT }),
      ...ramps.flatMap(({ name }) => [
        node(`${name}Masked`, 'Mul', ['mask', name]),
        node(`${name}Reach`, 'ReduceMax', [`${name}Masked`]),
      ]),
      node(
        'reaches',
        'Concat',
        ramps.map(({ name }) => `${name}Reach`),
        { axis: 0 },
      ),
      node('row', 'Flatten', ['reaches'], { axis: 0 }),
      node('signed', 'Mul', ['row', 'signs']),
      node('boxes', 'Add', ['signed', 'origins']),
    ],
  };
  return onnx.ModelProto.encode({ irVersion: 8, opsetImport: [{ version: 13 }], graph }).finish();
}
