const maxLength = 2 ** 20;

/** Passes on the first megabyte that a run prints, then says once that the rest is dropped. */
export function limitOutput<Stream>(
  write: (text: string, stream: Stream) => void,
  onFull?: () => void,
): (text: string, stream: Stream) => void {
  let room = maxLength;
  return (text, stream) => {
    if (room < 0) return;
    const fits = text.slice(0, room);
    room -= text.length;
    if (room < 0) onFull?.();
    write(room < 0 ? `${fits}\n[Downhill shows only the first 1 MB that a run prints.]\n` : fits, stream);
  };
}
