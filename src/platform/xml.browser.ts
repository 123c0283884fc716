import * as library from 'fast-xml-parser';

export const loadXmlLibrary = (): typeof library => library;
