export const getElement = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E;
