import { tanstackRouter } from '@tanstack/router-plugin/vite';
import react from '@vitejs/plugin-react';

export default {
  plugins: [tanstackRouter(), react()],
  define: { __BUILD__: '1', __UNUSED__: '2' },
};
