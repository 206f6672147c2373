import { Type } from 'typebox';
import { WRITTEN_FORMATS } from '../src/formats/writers/index.js';
import { OneOf, Strict } from './common.js';

export const WrittenFormat = OneOf(WRITTEN_FORMATS, { description: 'The format in which to write anonymous ballots.' });

export const ConvertOptions = Strict({ to: Type.Optional(WrittenFormat) });
