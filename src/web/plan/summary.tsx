// What matters first: what is late, what was gained, and how good the plan is.
import type { VNode } from 'preact';
import { remarksOn } from '../model/messages.js';
import { figures, headline, isWorseThanListed, quality } from '../model/outcome.js';
import { Remarks } from '../parts/banners.js';
import { Button, Icon } from '../parts/controls.js';
import { SEARCH_TIMES } from '../shop/wording.js';
import { edit, problem } from '../state/form.js';
import { makePlan, type Result } from '../state/planning.js';
import { Downloads } from './downloads.js';

export function Summary({ result }: { result: Result }): VNode {
  const { status, stopReason, warnings } = result.solution;
  const { title, text } = quality(result);
  const longer = SEARCH_TIMES.find(
    ([ms]) => Number(ms) > Number(result.request.timeLimitMs) && Number(ms) <= problem.value.limits.maxRunMs,
  );
  const remarks = remarksOn(warnings);
  if (isWorseThanListed(result))
    remarks.unshift('The order as listed is better than this plan. Try the method “Automatic”.');
  return (
    <section class="card summary" aria-labelledby="headline">
      <h2 id="headline">{headline(result)}</h2>
      <dl class="figures">
        {figures(result).map(({ label, value, change }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd class="value">{value}</dd>
            {change && (
              <dd class="hint">
                {change.trend === 'same' ? (
                  'The same as listed'
                ) : (
                  <>
                    <strong class={change.trend}>{change.text}</strong>{' '}
                    <span class="listed">As listed: {change.listed}</span>
                  </>
                )}
              </dd>
            )}
          </div>
        ))}
      </dl>
      <div class={status === 'optimal' ? 'quality proven' : 'quality'}>
        <Icon name={status === 'optimal' ? 'check' : 'info'} />
        <p>
          <strong>{title}.</strong> {text}{' '}
          {status !== 'optimal' && stopReason === 'timeLimit' && longer && (
            <Button
              look="link"
              onClick={(): void => {
                edit('/timeLimitMs', longer[0]);
                makePlan();
              }}
            >
              Search for {longer[1]}
            </Button>
          )}
        </p>
      </div>
      <Remarks remarks={remarks} />
      <Downloads result={result} />
    </section>
  );
}
