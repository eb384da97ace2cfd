/** The same input gives the same bytes, so the only date is one that the builder chose. */
export function sourceDateOf({
  SOURCE_DATE_EPOCH: seconds = "",
}: Record<string, string | undefined>): Date | undefined {
  return /^\d{1,11}$/.test(seconds) ? new Date(Number(seconds) * 1000) : undefined;
}
