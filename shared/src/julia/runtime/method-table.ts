export class MethodTable {}
