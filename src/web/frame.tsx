import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { apiKey, needsKey } from './client.js';
import { isShop } from './model/problems.js';
import { OrdersStep } from './orders/step.js';
import { Banners, KeyForm, Toast } from './parts/banners.js';
import { Button } from './parts/controls.js';
import { acceptDropsAndPastes, isDragging } from './parts/intake.js';
import { Steps } from './parts/steps.js';
import { PlanStep } from './plan/step.js';
import { MachineStep, ShopStep } from './shop/step.js';
import { chooseProblem, connect } from './state/actions.js';
import { offered, problem } from './state/form.js';
import { notice, problems, step } from './state/session.js';

function tryToConnect(): void {
  notice.value = undefined;
  connect().catch(({ message }: Error) => {
    if (!needsKey.value) notice.value = { isFault: true, text: message };
    else if (apiKey.value !== '') notice.value = { isFault: true, text: 'That key was not accepted.' };
  });
}

export function Frame(): VNode {
  useEffect(tryToConnect, []);
  const isReady = problems.value.length > 0;
  useEffect(() => (isReady ? acceptDropsAndPastes() : undefined), [isReady]);
  return (
    <>
      <header class="top">
        <h1>
          <img src="assets/web/icon.svg" alt="" width="26" height="26" />
          Millwright
        </h1>
        {isReady && <ProblemChoice />}
        <a href="docs">API for developers</a>
      </header>
      {isReady && <Steps />}
      <main tabIndex={-1}>
        {needsKey.value && <KeyForm onKey={tryToConnect} />}
        {!isReady && !needsKey.value && notice.value && <Button onClick={tryToConnect}>Try again</Button>}
        {isReady && <Banners />}
        {isReady && <CurrentStep key={problem.value.name} />}
        <Toast />
      </main>
      {isDragging.value && <div class="veil">Drop your orders, or a saved shop</div>}
    </>
  );
}

function CurrentStep(): VNode {
  if (step.value === 'orders') return <OrdersStep />;
  if (step.value === 'plan') return <PlanStep />;
  return isShop(problem.value) ? <ShopStep /> : <MachineStep />;
}

function ProblemChoice(): VNode {
  return (
    <div class="problems" role="radiogroup" aria-label="What to plan">
      {offered.value.map(({ name, title, description }) => (
        <label key={name} title={description}>
          <input
            type="radio"
            name="problem"
            checked={name === problem.value.name}
            onChange={(): void => chooseProblem(name)}
          />
          {title}
        </label>
      ))}
    </div>
  );
}
