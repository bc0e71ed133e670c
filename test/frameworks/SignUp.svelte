<script>
  import Field from './Field.svelte';

  let { wizard } = $props();
</script>

{#key $wizard.current.address}
  <form onsubmit={(event) => (event.preventDefault(), wizard.next())}>
    <h1>Step {$wizard.position} of {$wizard.steps.length}</h1>
    {#if $wizard.current.name === 'name'}<Field {wizard} path="owner.name" label="Name" />{/if}
    <button>Next</button>
  </form>
{/key}
