declare module "typedarray-pool" {
  const pool: {
    mallocUint8(bytes: number): Uint8Array;
    freeUint8(array: Uint8Array): void;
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
