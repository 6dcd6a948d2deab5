// The kernels' signatures and parameter blocks, which the build takes from `assembly/`.

export * from '../../../build/wasm/contract.js';
