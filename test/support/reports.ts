import { parseHTML } from 'linkedom';

/** Finds the text of the elements that a selector matches. */
export function read(html) {
  const { document } = parseHTML(html);
  return (selector) =>
    [...document.querySelectorAll(selector)].map(({ textContent }) => textContent.replace(/\s+/g, ' ').trim());
}

/** Each voter has 1,000 euros. The hill could take them all under most votes, and the port's 40 voters would get nothing. */
export const town = {
  budget: 100_000,
  currency: 'EUR',
  candidates: [
    { id: 'Rink', cost: 70_000, attributes: { ward: 'hill', latitude: '50.1' } },
    { id: 'Library', cost: 30_000, attributes: { ward: 'hill', latitude: '50.2' } },
    { id: 'Ferry', cost: 32_000, attributes: { ward: 'port', latitude: '50.3' } },
    { id: 'Kiosk', cost: '12500.5', attributes: { ward: 'port', latitude: '50.4' } },
  ],
  ballots: [
    { approves: ['Rink', 'Library'], weight: 50 },
    { approves: ['Rink'], weight: 10 },
    { approves: ['Ferry', 'Kiosk'], weight: 10 },
    { approves: ['Ferry'], weight: 30 },
  ],
  committee: { rule: 'equal-shares-with-av-completion', constraints: [{ attribute: 'ward', maxCost: 60_000 }] },
};
