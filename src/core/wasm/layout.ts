/** Lays out named typed arrays in one linear memory. */

type View = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

interface ViewConstructor<T extends View = View> {
  readonly BYTES_PER_ELEMENT: number;
  readonly prototype: T;
  new (length: number): View;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
}

/** A zero-filled array of `length` elements. */
interface EmptyArray {
  type: ViewConstructor;
  length: number;
  /** For an address that is a constant in the kernel. It must not lie before the end of the previous array. */
  address?: number;
}

/** Arrays in address order. A typed array declares a copy of itself. */
export type ArrayDeclarations = Record<string, EmptyArray | View>;

export type Views<Arrays extends ArrayDeclarations> = {
  [Name in keyof Arrays]: Arrays[Name] extends EmptyArray ? Arrays[Name]['type']['prototype'] : Arrays[Name];
};

export interface LayoutOptions {
  /** The low addresses that the kernel uses for its static data or scratch memory. */
  reservedBytes?: number;
  /** Follows each array, so that vector loads and stores can overrun its end. */
  paddingBytes?: number;
}

export interface Layout<Arrays extends ArrayDeclarations> {
  /** In bytes. An address that was not declared is a multiple of `VECTOR_BYTES`. */
  addresses: Record<keyof Arrays, number>;
  byteCount: number;
}

export const VECTOR_BYTES = 16;

export const roundUp = (count: number, unit: number): number => Math.ceil(count / unit) * unit;

const toEmptyArray = (array: EmptyArray | View): EmptyArray =>
  'type' in array ? array : { type: array.constructor as ViewConstructor, length: array.length };

export function computeLayout<Arrays extends ArrayDeclarations>(
  arrays: Arrays,
  { reservedBytes = 0, paddingBytes = 0 }: LayoutOptions = {},
): Layout<Arrays> {
  const addresses = {} as Layout<Arrays>['addresses'];
  let end = reservedBytes;
  let byteCount = roundUp(end, VECTOR_BYTES);
  for (const name in arrays) {
    const { type, length, address = byteCount } = toEmptyArray(arrays[name]);
    if (address < end) throw new RangeError(`array "${name}" has address ${address}; expected at least ${end}`);
    addresses[name] = address;
    end = address + type.BYTES_PER_ELEMENT * length;
    byteCount = roundUp(end + paddingBytes, VECTOR_BYTES);
  }
  return { addresses, byteCount };
}

/** Returns a view of `buffer` for each array, and copies into it the arrays that were declared by their contents. */
export function createViews<Arrays extends ArrayDeclarations>(
  arrays: Arrays,
  { addresses }: Layout<Arrays>,
  buffer: ArrayBufferLike,
): Views<Arrays> {
  const entries = Object.entries(arrays).map(([name, array]) => {
    const { type, length } = toEmptyArray(array);
    const view = new type(buffer as ArrayBuffer, addresses[name], length);
    if (!('type' in array)) view.set(array);
    return [name, view];
  });
  return Object.fromEntries(entries);
}

/** Allocates `arrays` outside WebAssembly, for a scalar fallback that uses the same arrays as its kernel. */
export function allocateArrays<Arrays extends ArrayDeclarations>(arrays: Arrays): Views<Arrays> {
  const layout = computeLayout(arrays);
  return createViews(arrays, layout, new ArrayBuffer(layout.byteCount));
}
