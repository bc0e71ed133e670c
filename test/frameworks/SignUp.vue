<script setup>
import { onScopeDispose, shallowRef } from 'vue';

const { wizard } = defineProps(['wizard']);
const view = shallowRef(wizard.view);
onScopeDispose(wizard.subscribe((latest) => (view.value = latest)));
</script>

<template>
  <h1>Step {{ view.position }} of {{ view.steps.length }}</h1>
  <input :value="view.answers.name" @input="wizard.setAnswers({ name: $event.target.value })" />
  <p v-for="issue in view.issues" :key="issue.message">{{ issue.message }}</p>
  <button :disabled="!view.canNext" @click="wizard.next()">Next</button>
</template>
