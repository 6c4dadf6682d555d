export const result = __BUILD__;
