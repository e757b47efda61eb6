// Objects that are not plain. A token is a whole number from 1 that stands for an owner's data.
import assert from "node:assert/strict";
import { struct } from "@pool/core";

const tokens = (...values) => [...new Set(values.filter(Boolean))];
const always = () => true;

/** With the data in `token`, wherever the class keeps that. */
const shapeOf = (source, overrides = {}) => ({
  source,
  valueWith: (token) => ({ token }),
  tokensIn: (object) => tokens(object.token),
  canWrite: (object) => !Object.isFrozen(object),
  write: (object, token) => Object.assign(object, { token }),
  ...overrides,
});

class Poolable {
  init() {}
}

class Underscored extends Poolable {
  _token = 0;
  get token() {
    return this._token;
  }
  set token(token) {
    this._token = token;
  }
}

class Private extends Poolable {
  #token = 0;
  get token() {
    return this.#token;
  }
  set token(token) {
    this.#token = token;
  }
}

/** Its setter cannot be undone, and its getter throws until that has run. */
class Historian extends Poolable {
  history = [];
  get token() {
    return this.history.at(-1).token;
  }
  set token(token) {
    this.history.push({ token });
  }
}

class Secretive extends Poolable {
  token = 0;
  #secret = 0;
  hide(secret) {
    this.#secret = secret;
  }
  reveal() {
    return this.#secret;
  }
}

/** As build tools write a #private field. */
const secrets = new WeakMap();
class Mapped extends Poolable {
  token = 0;
  hide(secret) {
    secrets.set(this, secret);
  }
  reveal() {
    return secrets.get(this);
  }
}

const behindMethods = {
  tokensIn: (object) => tokens(object.token, object.reveal()),
  write: (object, token) => object.hide(token),
};

class SelfCopying extends Private {
  copy(from = new SelfCopying()) {
    this.token = from.token ?? 0;
    return this;
  }
}

class Cloning extends Poolable {
  token = 0;
  copy(isDeep = true) {
    return Object.assign(new Cloning(), { token: isDeep && this.token });
  }
}

function withClosure() {
  let kept = 0;
  return {
    get token() {
      return kept;
    },
    set token(token) {
      kept = token;
    },
  };
}

const Leg = struct({ token: "f32", on: ["bool", 2] });
const Body = struct({ token: "f32", flag: "u8", at: ["f32", 2], leg: Leg, legs: [Leg, 2] });
const bodyWith = (token) => ({ token, at: [0, token], leg: { token }, legs: [{}, { token }] });

export const shapes = {
  "plain objects": shapeOf({ create: () => ({ token: 0 }) }),
  "sealed objects": shapeOf({ create: () => Object.seal({ token: 0 }) }),
  "objects that gain a field": shapeOf({ create: () => ({}) }, { canWrite: Object.isExtensible }),
  "a setter over a field": shapeOf(Underscored),
  "a setter over a #private field": shapeOf(Private, { canWrite: always }),
  "a setter over a closure": shapeOf({ create: withClosure }, { canWrite: always }),
  "a setter that keeps a history": shapeOf(Historian, {
    tokensIn: ({ history }) => tokens(...history.map(({ token }) => token)),
  }),
  "a #private field behind methods": shapeOf(Secretive, behindMethods),
  "a WeakMap behind methods": shapeOf(Mapped, behindMethods),
  "a copy with a default value": shapeOf(SelfCopying, { copiesItself: true }),
  "a copy that makes a clone": shapeOf(Cloning),
  arrays: shapeOf(
    { create: () => [] },
    {
      valueWith: (token) => Array(1 + (token % 5)).fill(token),
      // A length that the elements do not explain is the last owner's too.
      tokensIn: (array) => tokens(...array, array.length > 0 && !array.some(Boolean) && 1),
      canWrite: Object.isExtensible,
      write: (array, token) => array.splice(0, Infinity, token),
    },
  ),
  ...Object.fromEntries(
    [4, 257].map((length) => [
      `typed arrays of ${length}, which convert`,
      shapeOf(
        { create: () => new Int32Array(length) },
        {
          valueWith: (token) => ({ [token % 4]: token + 0.5 }),
          tokensIn: (array) => tokens(...array),
          write: (array, token) => array.fill(token),
          closable: () => [{}],
        },
      ),
    ]),
  ),
  maps: shapeOf(
    { create: () => new Map() },
    {
      tokensIn: (map) => tokens(map.token, ...map.keys()),
      write: (map, token) => map.set(token, true),
    },
  ),
  structs: shapeOf(Body, {
    valueWith: bodyWith,
    tokensIn: (body) => tokens(body.token, body.at[1], body.leg.token, body.legs[1].token),
    canWrite: always,
    write: (body, token) => Object.assign(body.legs[1], { token }),
    closable: (body) => [body, body, body.leg, body.legs[1]],
    verifyPlace(pool, body) {
      const floats = pool.view(Float32Array).subarray((pool.slotOf(body) * Body.byteLength) / 4);
      const lastLeg = (Body.offsets.legs + Leg.byteLength) / 4;
      assert.deepEqual([floats[0], floats[lastLeg]], [body.token, body.legs[1].token]);
    },
  }),
};
