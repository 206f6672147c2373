import { render } from 'preact';
import { App } from './components/app.js';
import { RESULT_STYLE } from './report/result-style.js';
import { THEME } from './theme.js';

document.head.prepend(Object.assign(document.createElement('style'), { textContent: THEME + RESULT_STYLE }));
render(<App />, document.getElementById('app') as HTMLElement);
