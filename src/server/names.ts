/** All of the library's own query parameters and inputs begin with this. */
export const PREFIX = '_sy.';

/** The query parameters that tell how the user came to a page. */
export const PARAMS = { edit: `${PREFIX}edit`, opened: `${PREFIX}open`, from: `${PREFIX}from` };

/** The inputs: the button that was pressed, which drawing of its page the form is, and the answers that it was drawn with. */
export const INPUTS = { button: `${PREFIX}do`, drawing: `${PREFIX}page`, seen: `${PREFIX}seen` };
