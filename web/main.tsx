import { render } from 'preact';
import { App } from './components/app.js';
import { LongList } from './components/long-list.js';
import { LongTable } from '../report/parts.js';
import { RESULT_STYLE } from '../report/result-style.js';
import { THEME } from '../report/theme.js';

document.head.prepend(Object.assign(document.createElement('style'), { textContent: THEME + RESULT_STYLE }));
render(
  <LongTable.Provider value={LongList}>
    <App />
  </LongTable.Provider>,
  document.getElementById('app') as HTMLElement,
);
