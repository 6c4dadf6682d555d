import createCache from '@emotion/cache';
import { CacheProvider } from '@emotion/react';
import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Chip from '@mui/material/Chip';
import { createTheme, ThemeProvider } from '@mui/material/styles';
import TextField from '@mui/material/TextField';
import { renderToString } from 'react-dom/server';

const theme = createTheme({ palette: { primary: { main: '#1b5e20' } } });

export default ({ props }) =>
  renderToString(
    <CacheProvider value={createCache({ key: 'shop' })}>
      <ThemeProvider theme={theme}>
        <Alert severity="info">{props.name}</Alert>
        <TextField label="Quantity" defaultValue={2} />
        <Chip label="new" sx={{ m: 1 }} />
        <Button variant="contained">Buy</Button>
      </ThemeProvider>
    </CacheProvider>,
  );
