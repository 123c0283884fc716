import type * as Library from 'fast-xml-parser';
import { loadDependency } from './package';

/** Loads the XML parser on first use. */
export const loadXmlLibrary = (): typeof Library => loadDependency('fast-xml-parser');
