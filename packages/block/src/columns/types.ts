import type { FieldInit, ScalarArrays, ScalarType, VectorArrays, ViewOf } from "@pool/core";

/** A scalar, a vector, a matrix, or a fixed array of scalars as `[type, length]`. */
export type ColumnType = ScalarType | keyof VectorArrays | readonly [ScalarType, number];

export type ColumnFields = { readonly [name: string]: ColumnType };

type Arrays = ScalarArrays & VectorArrays & { bool: Uint8Array<ArrayBuffer> };

/** A typed array for each field. */
export type Columns<Fields extends ColumnFields, Shared extends boolean = false> = {
  readonly [Name in keyof Fields]: ViewOf<
    Arrays[Fields[Name] extends readonly [infer Scalar extends ScalarType, number]
      ? Scalar
      : Fields[Name] & keyof Arrays],
    Shared
  >;
};

/** Values for a new item. Fields and elements that are left out are zero. */
export type ColumnValues<Fields extends ColumnFields> = {
  readonly [Name in keyof Fields]?: FieldInit<Fields[Name]> | undefined;
};
