/** Embedded Lua as fengari has compiled it, by its path in the checkout. Only the bundle has any. */
export {};
