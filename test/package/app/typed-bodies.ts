// Where the package made the buffer, it is known not to be shared.

import { convert, createConverter, createFrame } from 'lumachroma';

const blank = createFrame('RGB', 2, 2);
const result = convert(blank, 'I420');
const sized = convert(blank, { format: 'I420', colorSpace: { matrix: 'bt709' } });
const converter = createConverter(blank, 'I420');

export const blob = new Blob([blank.data, result.data, sized.data]);
export const reused = new Blob([converter.run().data, converter.convert(blank).data]);
export const response: Response = new Response(result.data);
