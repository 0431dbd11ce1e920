/**
 * The planner's page, in Preact. The build bundles it into one script and one style sheet. Read it in this order:
 *   - `model/`: plain functions. The form as a request, the saved shop, and a plan in words.
 *   - `state/`: signals, and the actions that change them and call the service through `client.ts`.
 *   - `frame.tsx`: what surrounds the three steps, which are `orders/`, `shop/` and `plan/`.
 *   - `gantt/`: the chart that zooms.
 */
import { render } from 'preact';
import { Frame } from './frame.js';

render(<Frame />, document.body);
