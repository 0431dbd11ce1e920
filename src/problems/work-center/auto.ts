import { sortedBy } from '../../kernel/arrays.js';
import { dispatch } from './model/dispatch.js';
import type { ShopInstance } from './model/instance.js';
import { planOfSequences } from './model/plan.js';
import { shopOf } from './model/shop.js';
import { withBestUpkeep } from './model/upkeep.js';
import type { ShopSearch } from './phase.js';

export async function auto(instance: ShopInstance, search: ShopSearch): Promise<void> {
  const shop = shopOf(instance);
  search.offer(withBestUpkeep(shop, instance.firstPlan));
  const { sequences, stuck } = dispatch(shop, sortedBy(instance.due));
  if (stuck === undefined) search.offer(withBestUpkeep(shop, planOfSequences(sequences)));
}
