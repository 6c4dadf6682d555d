export const result = import.meta.glob('./post/*.js');
export const later = () => require.context('./posts');
