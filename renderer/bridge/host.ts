import { connect } from './connect.ts';

export const { service, desktop, locate, subscribe } = connect();
