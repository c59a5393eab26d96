import { afterAll, afterEach, expect } from 'vitest';
import { BROWSER, closeBrowser, closePages } from './page.js';

afterEach(async () => expect(await closePages()).toEqual([]));

// Chromium serves every file of its worker, and Playwright closes it when that ends.
if (BROWSER !== 'chromium') afterAll(closeBrowser);
