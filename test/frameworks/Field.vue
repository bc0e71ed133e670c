<script setup>
import { issuesAt } from 'stateyard';
import { computed, useId } from 'vue';

const { wizard, view, path, label } = defineProps(['wizard', 'view', 'path', 'label']);
const id = useId();
const issue = computed(() => issuesAt(view.issues, path)[0]);
const value = computed({
  get: () => path.split('.').reduce((holder, key) => holder?.[key], view.inputs),
  set: (typed) => wizard.setAnswer(path, typed),
});
const validate = () => view.canNext && wizard.validate(path);
</script>

<template>
  <label :for="id">{{ label }}</label>
  <input :id v-model="value" :aria-invalid="!!issue" :aria-describedby="`${id}-issue`" @blur="validate" />
  <p :id="`${id}-issue`" aria-live="polite" style="min-height: 1lh">{{ issue?.message }}</p>
</template>
