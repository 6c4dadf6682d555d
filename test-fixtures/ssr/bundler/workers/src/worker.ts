import { double } from './double';

self.onmessage = ({ data }: MessageEvent<number>) => self.postMessage(double(data));
