import { render } from 'preact';
import { App } from './components/app.js';
import { LongList } from './components/long-list.js';
import { LongTable } from '../report/parts.js';
import { RESULT_STYLE } from '../report/result-style.js';
import { Styled } from '../report/say.js';
import { THEME } from '../report/theme.js';
import { PAGE_STYLE } from './words.js';

document.head.prepend(Object.assign(document.createElement('style'), { textContent: THEME + RESULT_STYLE }));
render(
  <Styled style={PAGE_STYLE}>
    <LongTable.Provider value={LongList}>
      <App />
    </LongTable.Provider>
  </Styled>,
  document.getElementById('app') as HTMLElement,
);
