export const result = <p />;
