// The `r` of a watched callback that has too many keys to define a getter for each. Its prototype
// is a Proxy that gives the values. That serves a callback which only asks for keys by name, as the
// call with a Proxy that goes first has shown. That call cannot see `structuredClone`, which would
// find no keys here, so until the call ends the view has one own key that notices being cloned.

/** Node prints what this method returns, where it would print no values, or `[Getter]`. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A key that no slot is likely to have. */
export const TRIPWIRE = '\0';

const LOOK_UP = Symbol();

type KeyLookUp = (key: string | symbol) => unknown;

/** How many times a callback has tried to clone an inheriting view, in any call. */
export let cloneAttempts = 0;

// Cloning goes into this object and runs its getter. A getter on the view itself would do too, but
// defining one takes several times as long as the rest of the call.
const CLONE_DETECTOR = {
  get cloned(): never {
    cloneAttempts++;
    throw new TypeError('This argument cannot be cloned.');
  },
};

// In a function, so that a bundler can drop the class although it has a static block.
export const InheritingView = /* @__PURE__ */ (() =>
  class Inheriting {
    [LOOK_UP]: KeyLookUp;
    [TRIPWIRE]: unknown;

    constructor(lookUp: KeyLookUp, noticesCloning: boolean) {
      this[LOOK_UP] = lookUp;
      if (noticesCloning) this[TRIPWIRE] = CLONE_DETECTOR;
    }

    static {
      const get = (target: object, key: string | symbol, view: Partial<Inheriting>): unknown => {
        // There is none if the key is read from a prototype, and not from a view.
        const lookUp = key === LOOK_UP ? undefined : view[LOOK_UP];
        return lookUp ? lookUp(key) : Reflect.get(target, key);
      };
      Reflect.deleteProperty(this.prototype, 'constructor');
      // These keep the constructor's stores from going through the Proxy, which is slow.
      for (const key of [LOOK_UP, TRIPWIRE]) {
        Object.defineProperty(this.prototype, key, { writable: true });
      }
      Object.setPrototypeOf(this.prototype, new Proxy({}, { get }));
    }
  })();
