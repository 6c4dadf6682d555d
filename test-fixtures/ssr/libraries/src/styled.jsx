import { renderToString } from 'react-dom/server';
import styled, { keyframes, ServerStyleSheet, ThemeProvider } from 'styled-components';

const fade = keyframes`from { opacity: 0 } to { opacity: 1 }`;
const Title = styled.h1`
  color: ${({ theme }) => theme.ink};
  animation: ${fade} 1s;
  &:hover {
    text-decoration: underline;
  }
`;

export default function render({ props }) {
  const sheet = new ServerStyleSheet();
  const html = renderToString(
    sheet.collectStyles(
      <ThemeProvider theme={{ ink: 'teal' }}>
        <Title>{props.name}</Title>
      </ThemeProvider>,
    ),
  );
  return sheet.getStyleTags() + html;
}
