package bounds

// Version rises whenever [Lower] may return another value for the same graph and effort.
// A run then computes the bounds of its stored games again.
const Version = 2
