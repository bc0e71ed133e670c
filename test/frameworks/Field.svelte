<script>
  import { issuesAt } from 'stateyard';

  let { wizard, path, label } = $props();
  const id = $props.id();
  const issue = $derived(issuesAt($wizard.issues, path)[0]);
  const value = $derived(path.split('.').reduce((holder, key) => holder?.[key], $wizard.inputs));
</script>

<label for={id}>{label}</label>
<input
  {id}
  bind:value={() => value, (typed) => wizard.setAnswer(path, typed)}
  aria-invalid={!!issue}
  aria-describedby="{id}-issue"
  onblur={() => wizard.view.canNext && wizard.validate(path)}
/>
<p id="{id}-issue" aria-live="polite" style="min-height: 1lh">{issue?.message}</p>
