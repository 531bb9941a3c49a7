/** The types that Rust defines. */

export type * from "../generated/scuttle_web.js";
