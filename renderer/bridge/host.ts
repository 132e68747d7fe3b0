import { connect } from './connect.ts';

export const { service, desktop, subscribe } = connect();
