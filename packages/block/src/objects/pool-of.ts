// The types of a pool and of its objects, from the type of its source.
import type { BlockAllocator } from "./block-allocator";
import type { HookArgs, StructSource } from "./kind";

/** An interface is resolved late, so the class's own `init` may take its pool. */
interface ClassPool<T extends object> extends BlockAllocator<T> {}

/** The type of `new BlockAllocator(source)`, from `typeof source`: a struct, a class or hooks. */
export type PoolOf<Source> = Source extends (new () => infer T extends object)
  ? ClassPool<T>
  : Source extends { create: () => infer T extends object }
    ? BlockAllocator<T, HookArgs<Source, T>>
    : Source extends StructSource<infer T extends object, infer Args extends unknown[], infer Value>
      ? BlockAllocator<T, Args, Value>
      : never;

/** The type of the objects that a pool of `source` hands out, from `typeof source`. */
export type ObjectOf<Source> = Source extends new () => infer T
  ? T
  : Source extends { create: () => infer T }
    ? T
    : Source extends StructSource<infer T, unknown, unknown>
      ? T
      : never;
