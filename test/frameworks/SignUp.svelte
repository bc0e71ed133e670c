<script>
  let { wizard } = $props();
</script>

<h1>Step {$wizard.position} of {$wizard.steps.length}</h1>
<input value={$wizard.answers.name} oninput={(event) => wizard.setAnswers({ name: event.currentTarget.value })} />
{#each $wizard.issues as issue}<p>{issue.message}</p>{/each}
<button disabled={!$wizard.canNext} onclick={() => wizard.next()}>Next</button>
