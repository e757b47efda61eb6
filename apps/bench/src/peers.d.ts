declare module "typedarray-pool" {
  const pool: {
    mallocUint8(bytes: number): Uint8Array;
    freeUint8(array: Uint8Array): void;
    mallocFloat(length: number): Float32Array;
    freeFloat(array: Float32Array): void;
    mallocArrayBuffer(bytes: number): ArrayBuffer;
    freeArrayBuffer(buffer: ArrayBuffer): void;
  };
  export default pool;
}

declare module "deepool" {
  const deePool: {
    create<T>(factory: () => T): { use(): T; recycle(object: T): void; grow(count: number): void };
  };
  export default deePool;
}

declare module "three/src/math/Vector3.js" {
  export class Vector3 {
    x: number;
    set(x: number, y: number, z: number): this;
  }
}

declare module "sql.js" {
  export interface SqlModule {
    _malloc(bytes: number): number;
    _free(pointer: number): void;
    _sqlite3_bind_parameter_index(...args: number[]): number;
    cwrap(name: string, result: string, parameters: string[]): (...args: unknown[]) => number;
    stackSave(): number;
    stackAlloc(bytes: number): number;
    stackRestore(pointer: number): void;
    stringToNewUTF8(text: string): number;
    writeArrayToMemory(bytes: Uint8Array, pointer: number): void;
  }
  export default function initSqlJs(options: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      ready: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<SqlModule>;
}
