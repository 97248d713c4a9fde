/** For an Excel that will not register bare names: under it, ITUR is RF.ITUR. */
export const NAMESPACE = "RF";
