import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { inspect, read } from '../../support/tables.js';

const SHOP = { problem: 'work-center', startAt: '2027-02-01T06:00:00Z', timeUnit: 'minutes' };

test.each([
  'Production Order;Planned Qty;Run time per piece;Setup time;Due date;Work center;Product family',
  'WO #;Qty to produce;Std. cycle time;Changeover (min);Promised ship date;Resource ID;Setup group',
  'JobNum;ProdQty;UnitRunTime;EstSetupMinutes;ReqDueDate;MachineNo;FAMILY_CODE',
  'Fertigungsauftrag;Sollmenge;Stückzeit;Rüstzeit;Liefertermin;Arbeitsplatz;Rüstgruppe',
  'Auftragsnr.;Losgroesse;Bearbeitungszeit je Stk.;Ruestzeit;Fälligkeitsdatum;Maschine;Teilefamilie',
  "N° OF;Qté à produire;Temps d'usinage unitaire;Temps de réglage;Date d'échéance;Poste de charge;Famille",
  'Orden de fabricación;Cantidad planificada;Tiempo por pieza;Tiempo de preparación;Fecha de entrega;Máquina;Familia',
  'Commessa;Q.tà;Tempo ciclo;Tempo di attrezzaggio;Data consegna;Centro di lavoro;Famiglia',
  'Ordem de produção;Qtde;Tempo unitário;Tempo de preparação;Prazo;Centro de trabalho;Família',
  'Productieorder;Aantal;Bewerkingstijd per stuk;Omsteltijd;Leverdatum;Werkplek;Productfamilie',
  'Nr zlecenia;Ilość;Czas jednostkowy;Czas przezbrojenia;Termin realizacji;Stanowisko;Rodzina',
  '生产订单编号;计划数量;单件工时;准备时间;交货日期;工作中心;产品族',
  '製造指図番号;予定数量;サイクルタイム;段取り時間;納期;作業区;製品群',
])('%s is read whole, with no warning', async (header) => {
  const { jobs, codes } = await read(`${header}\nA-1;20;3;15;2027-02-03;Saw;oak`, SHOP);
  const job = {
    id: 'A-1',
    quantity: 20,
    processingTime: 3,
    setupTime: 15,
    dueAt: '2027-02-03',
    machines: ['Saw'],
    family: 'oak',
  };
  expect([jobs, codes]).toEqual([[job], []]);
});

test.each([
  ['Duration (Std.)', '1.5', 90],
  ['Std hours', '1.5', 90],
  ['Std. time', '1.5', 1.5],
  ['Est. hours', '2', 120],
  ['Dauer in Std', '2', 120],
  ['Sollstunden', '2', 120],
  ['Duration [decimal hours]', '1.25', 75],
  ['Duration, sec', '90', 1.5],
  ['duration_h', '2', 120],
  ['Durée (hh.mm)', '1.3', 90],
  ['Czas (mm:ss)', '1:30', 1.5],
  ['Cycle (s/pc)', '30', 0.5],
  ['Run time (h / 1,000 pcs)', '50', 3],
  ['Minutes per 100', '50', 0.5],
  ['Duur (u)', '2', 120],
  ['加工时间（小时）', '2', 120],
  ['所要時間(時間)', '2', 120],
  ['作業時間', '2', 2],
  ['工时(秒/件)', '30', 0.5],
  ['Duration', '1 Std. 5 Min.', 65],
  ['Duration', 'PT1H30M', 90],
  ['Duration', '2小时', 120],
])('%s of %s is %d minutes', async (title, cell, minutes) => {
  const { jobs, codes } = await read(`Order;Qty;${title}\nA;1;${cell}`, { timeUnit: 'minutes' });
  expect(jobs[0].processingTime).toBe(minutes);
  expect(codes.filter((code) => code !== 'durations-converted')).toEqual([]);
});

describe('what could change the plan is named in a warning of its own', () => {
  test.each([
    ['Duration (TMU)', '5', '7', 'unit-unknown'],
    ['Duration (1/60 h)', '5', '7', 'unit-unknown'],
    ['Duration (m/h)', '5', '7', 'unit-unknown'],
    ['Dauer (Schichten)', '5', '7', 'unit-unknown'],
    ['Time', '5', '7', 'column-guessed'],
    ['Min', '5', '7', 'column-guessed'],
    ['Schweißzeit', '5', '7', 'column-guessed'],
    ['Actual hours', '5', '7', 'column-guessed'],
    ['Duration', '0', '0', 'times-zero'],
    ['Duration (min)', '2:30', '0:45', 'clock-assumed'],
  ])('the time %s', async (title, first, second, code) => {
    const { warnings } = await read(`Order;${title}\nA;${first}\nB;${second}`, { timeUnit: 'minutes' });
    expect(warnings).toContainEqual(expect.objectContaining({ code, column: title }));
  });

  test.each([
    ['Customer due date', '2027-01-04', '2027-01-05', 'due-date-ignored', 'work-center'],
    ['Liefertermin', 'KW 12', 'KW 13', 'due-date-ignored', 'work-center'],
    ['Earliest start', '2027-01-04', '2027-01-05', 'release-ignored', 'work-center'],
    ['Срок', '2027-01-04', '2027-01-05', 'date-ignored', 'work-center'],
    ['Rüstzeit', '10', '0', 'setup-ignored', 'work-center'],
    ['Macchina', 'M1', 'M2', 'machine-ignored', 'filter'],
    ['Prio', '1', '2', 'priority-ignored', 'work-center'],
    ['Vorgänger', '', 'A', 'predecessor-ignored', 'wait'],
    ['状态', '完成', '下达', 'status-ignored', 'filter'],
    ['Erledigt', 'x', '', 'status-ignored', 'filter'],
    ['Line', 'L1', 'L2', 'machine-ignored', 'filter'],
    ['Kit qty', '3', '1', 'column-unused', 'quantity'],
    ['Base quantity', '100', '1', 'column-unused', 'how long'],
    ['Qty completed', '3', '0', 'column-unused', 'how much'],
    ['Qty (1000)', '3', '1', 'unit-unknown', '1000'],
    ['Inspection time', '3', '1', 'column-chosen', 'columns'],
  ])('the column %s', async (title, first, second, code, words) => {
    const { warnings } = await read(`Order;Duration;${title}\nA;5;${first}\nB;7;${second}`);
    const { message } = warnings.find((warning) => warning.code === code) ?? {};
    expect([message, message]).toEqual([expect.stringContaining(title), expect.stringContaining(words)]);
  });

  test('a priority is no weight unless the request says so, and a weight in kilograms is none', async () => {
    const table = 'Order,Duration,Priority,Weight (kg)\nA,5,1,80\nB,7,3,20';
    const unasked = await read(table, SHOP);
    expect([unasked.jobs[1].weight, unasked.codes]).toEqual([undefined, ['priority-ignored', 'columns-ignored']]);
    const asked = await read(table, { ...SHOP, columns: { weight: 'Priority' } });
    expect([asked.jobs[1].weight, asked.codes]).toEqual([3, ['columns-ignored']]);
  });

  test('a rate may be a price', async () => {
    const problem = 'bounded-deterioration';
    expect((await read('Job,Duration,Rate\nA,2,85', { problem })).codes).toEqual(['column-guessed']);
    expect((await read('Job,Duration,Deterioration rate\nA,2,0.1', { problem })).codes).toEqual([]);
  });
});

test('harmless columns get one warning between them', async () => {
  const { jobs, codes } = await read(
    `Item;Production order;Op;Customer;Ship to;Unit price;Order date;Lead time;Setup;Machine;Real duration;Expected duration;UoM
     Rail;P1;10;Acme;Bonn;4.5;2027-01-01;12;0;Saw;3;20;PC
     Rail;P2;10;Bolt;Lyon;2;2027-01-02;14;0;Saw;0;30;KG`,
  );
  expect(jobs).toEqual([
    { id: 'P1', processingTime: 20 },
    { id: 'P2', processingTime: 30 },
  ]);
  expect(codes).toEqual(['columns-ignored']);
});

test.each([
  ['Order,Duration,Operation time\nA,1,2', 'Duration'],
  ['Order,Duration (actual),Duration (planned)\nA,1,2', 'Duration (planned)'],
  ['Part,Min,Max,Machine hours\nA,1,2,3', 'Machine hours'],
  ['Order,Duration,Time per unit\nA,0,2', 'Time per unit'],
  ['Order,Start time,Istzeit,Vorgabezeit\nA,8:00,1,2', 'Vorgabezeit'],
])('the time of %j is %s', async (table, header) => {
  const { columns } = (await inspect(table)).reading;
  expect(columns.find(({ field }) => field === 'processingTime').header).toBe(header);
});

test("a title's cells tell its senses apart", async () => {
  expect((await read('Nombre;Duración\nEje;5')).jobs).toEqual([{ id: 'Eje', processingTime: 5 }]);
  expect((await read('Nombre;Durée\n3;5')).jobs).toEqual([{ quantity: 3, processingTime: 5 }]);
  expect((await read('Duration,Units\n2,HRS', { timeUnit: 'minutes' })).jobs).toEqual([{ processingTime: 120 }]);
});

test.each([
  ['windows-1250', 'Zlecenie;Ilość;Czas cyklu', 'Wał'],
  ['gbk', '工单,数量,单件工时', '轴'],
  ['big5', '工單,數量,單件工時', '軸'],
  ['shift_jis', '指図,数量,タクト', 'シャフト'],
])('a header shows that its file is in %s', async (encoding, header, id) => {
  const { jobs, codes } = await read(
    iconv.encode(`${header}\n${[id, 2, 3].join(header.includes(';') ? ';' : ',')}`, encoding),
  );
  expect([jobs, codes]).toEqual([[{ id, quantity: 2, processingTime: 3 }], ['encoding-assumed']]);
});
