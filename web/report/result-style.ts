import { css } from '../theme.js';

export const RESULT_STYLE = css``;
