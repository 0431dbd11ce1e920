/** A moment worth a line across the chart. */
export interface Marker {
  readonly time: number;
  readonly label: string;
}

/** One machine's row. Entries name it in `machine`. */
export interface Lane {
  readonly id: string;
  /** An index into `Chart.closed`. */
  readonly calendar: number;
}

/** What a Gantt chart shows besides the entries. It is plain data, in the caller's units. */
export interface Chart {
  /** Asks for a row for each working period, which is this long. */
  readonly period?: number;
  /** Asks for the entries' `levelAfter` as a curve. */
  readonly levels?: { readonly maximum: number; readonly initial: number };
  /** By the id that the caller gave: how long a job takes when nothing has deteriorated. */
  readonly normalTimes?: ReadonlyMap<string, number>;
  readonly markers?: readonly Marker[];
  /** Asks for a row for each machine. */
  readonly lanes?: readonly Lane[];
  /** For each calendar that lanes share, its closed time in order, as start, end, start, end and so on. */
  readonly closed?: readonly (readonly number[])[];
}
